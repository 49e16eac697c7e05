import { basename } from 'node:path';
import { addressOf } from '../../engine/address.js';
import type { Engine } from '../../engine/engine.js';
import { GitRepository } from '../../git/repository.js';
import type { Backlog, BacklogRequest } from '../../triage/backlog/types.js';
import type { ReportData } from '../report/data.js';
import { reportOn } from '../report/from-state.js';

/** One run over the backlog, with all that the page shows beside it. It needs no open engine. */
export interface BacklogRun {
  backlog: Backlog;
  repository: GitRepository;
  /** Where the repository lives, which names its marks. */
  address: string;
  report: ReportData;
}

export async function runBacklog(engine: Engine, request: BacklogRequest): Promise<BacklogRun> {
  const backlog = await engine.backlog(request);
  const repository = new GitRepository(engine.parts.origin!.gitDirectory);
  const location = engine.parts.webUrl ?? repository.commonDirectory;
  const address = addressOf(location) ?? location;
  const { facts } = (await engine.tracker())!;
  const fullName = backlog.name ?? basename(address);
  const report = await reportOn([{ fullName, facts, url: backlog.webUrl ?? undefined }]);
  return { backlog, repository, address, report };
}
