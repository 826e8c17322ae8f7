// tools/build.js copies the package here, beside the page.
export * from "emi";
