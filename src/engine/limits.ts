/** Each replay moves a corpus to another commit, and older fixes say less about today's code. */
export const MAX_REPLAYS = 200;
