export const GH_FIELDS =
  'number,title,body,author,assignees,labels,state,stateReason,createdAt,closedAt';

/** Prints what `--issues` reads. By itself, gh lists only 30 open issues. */
export const GH_COMMAND = `gh issue list --state all --limit 5000 --json ${GH_FIELDS}`;
