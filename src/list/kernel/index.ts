// The entry of the kernel's build: the kernel itself, and the part of the list's player that runs inside it.

export * from "../../kernel/index";
export { nextCommand, playPlain, reserveList } from "./play";
