// The script of the page's module, which a link's answer does not wait for.

export { default } from "trunk:page";
