// `browser/build.js` replaces this module in dist with the bundled script. A build that only transpiles still
// makes complete reports, but without hover, zoom, sorting and downloads.

export const SCRIPT: string = '';
/** The script's SHA-256 in base64, by which the page's policy allows it and no other. */
export const SCRIPT_HASH: string = '47DEQpj8HBSa+/TImW+5JCeuQeRkm5NMpJWZG3hSuFU=';
