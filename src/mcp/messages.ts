import type { ToolCall } from './tools.js';

export interface ToolAnswer {
  text: string;
  isError: boolean;
}

/** `onStage` hears how far the repository's index has come. */
export type Answerer = (
  repo: string,
  call: ToolCall,
  onStage: (stage: string) => void,
) => Promise<ToolAnswer>;

/** Without a call, it asks to index the repository. */
export interface EngineRequest {
  id: number;
  repo: string;
  call?: ToolCall;
}

export type EngineReply = { id: number; answer: ToolAnswer } | { id: number; stage: string };
