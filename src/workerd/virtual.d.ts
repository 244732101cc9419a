// Made by scripts/build/workerd.ts.
declare module "virtual:assets/*" {
  const assets: import("./assets.ts").AssetSet;
  export default assets;
}
