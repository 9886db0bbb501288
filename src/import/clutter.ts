/** Hidden files, the lock files of Office, and folders that tools leave. Within a folder they are passed over. */
export const CLUTTER = /^(\.|~\$|node_modules$|__MACOSX$)/;
