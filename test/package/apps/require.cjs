const { writeFileSync } = require("node:fs");

require("./draw.cjs")(require("exact-canvas")).then((png) => writeFileSync(process.argv[2], png));
