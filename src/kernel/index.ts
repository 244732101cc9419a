export { Verb } from "./abi";
