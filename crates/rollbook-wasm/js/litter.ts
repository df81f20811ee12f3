// Generated from the importer's LITTER by scripts/generate. Do not edit.

/** The paths of hidden files, Excel's lock files, and what operating systems leave in folders. */
export const LITTER = /(^|\/)(\.[^./]|~\$|__MACOSX(\/|$)|Thumbs\.db$|desktop\.ini$)/i;
