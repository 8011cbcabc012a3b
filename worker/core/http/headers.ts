/** Headers as plain data, which the caches can hold and requests can share. Names are in lower case. */
export type HeaderList = [name: string, value: string][];
