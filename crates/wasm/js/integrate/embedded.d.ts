/** The second module, in the same form as the first. */
export { length, packed } from "../embedded.js";
