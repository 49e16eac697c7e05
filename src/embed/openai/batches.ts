import { RejectedRequest } from './client.js';

const MAX_INPUTS = 2048;
const MAX_TOKENS = 300_000;

/** Sends texts in requests within OpenAI's limits, or within the lower ones of another server. */
export class Batcher {
  private mostInputs = MAX_INPUTS;

  /** Servers word their limits in many ways, so any rejected batch is tried again at half its size. */
  async sendAll(texts: readonly string[], send: (batch: string[]) => Promise<void>): Promise<void> {
    let { mostInputs } = this;
    for (let sent = 0; sent < texts.length;) {
      const batch = firstBatch(texts.slice(sent, sent + mostInputs));
      try {
        await send(batch);
        sent += batch.length;
      } catch (error) {
        if (!(error instanceof RejectedRequest) || batch.length === 1) throw error;
        mostInputs = Math.ceil(batch.length / 2);
      }
    }
    // Only now is it known that the size was at fault, and not the model or one of the texts.
    this.mostInputs = Math.min(this.mostInputs, mostInputs);
  }
}

/** It counts a token for each byte. */
function firstBatch(texts: string[]): string[] {
  let bytes = 0;
  const excess = texts.findIndex((text) => (bytes += Buffer.byteLength(text)) > MAX_TOKENS);
  return excess === -1 ? texts : texts.slice(0, Math.max(1, excess));
}
