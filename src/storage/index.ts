// Every read, write and subscription of an attribute goes through this module. It works with keys and stored values,
// and hides whether a value is in an attribute or in overflow storage.
export { afterArrival } from "./folderEvents";
export { configure, type Settings } from "./place";
export { getAllStored, getAttributeOnly, getStored, getStoredIfIndexed, indexOverflow } from "./reads";
export { findSharedInstance, shareInstance } from "./sharedInstances";
export { connectStored, watchAllStored, watchStored } from "./subscriptions";
export { overwriteAttribute, setStored, whyNotStorable, wouldBeAttribute } from "./writes";
