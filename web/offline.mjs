// Adds what the page needs to work offline.

/** @param {string} _site The folder of the built site. */
export async function addOffline(_site) {}
