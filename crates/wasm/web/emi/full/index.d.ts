export * from "emi/full";
