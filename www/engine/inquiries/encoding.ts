export const encoding = {};
