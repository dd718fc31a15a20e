/** Or `max_body_size`, if that is less. */
export const MAX_BODY_BYTES = 16 * 1024 * 1024;
export const SMALL_BODY_BYTES = 64 * 1024;
export const JSON_LIMITS = { depth: 128, values: 500_000 };
export const UPLOAD_MS = 30_000;
export const MAX_BATCH = 20;

/** Listening streams on one replica. */
export const MAX_STREAMS = { user: 200, all: 10_000 };
/** For one listening stream. */
export const MAX_URIS = 100;
export const MAX_URI_LENGTH = 2048;

/** Requests of one user on one replica that are not calls, and so are under no other limit. */
export const ALLOWANCE = { burst: 500, perSecond: 25 };

/** What a client may leave unread of a stream, and for how long of a finished answer. */
export const MAX_BACKLOG_BYTES = 1024 * 1024;
export const PATIENCE_MS = 60_000;
