module.exports = require("canvas/skia-canvas");
