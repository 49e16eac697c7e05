import { join } from 'node:path';

export interface StateLocation {
  dataDirectory: string;
  databaseUrl?: string;
}

export function stateFile(dataDirectory: string): string {
  return join(dataDirectory, 'state.sqlite');
}
