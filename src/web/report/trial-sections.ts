import { html, type Html, whole } from './html.js';
import { countOf, figure, section, shareOf, table } from './parts.js';
import { calibrationPlot } from './plots.js';
import type { TrialIssue, TrialRates, TrialSummary } from './trial.js';

const ENDINGS: Record<TrialIssue['outcome'], string> = {
  fixed: 'Fixed',
  unfixed: 'Closed with no fix',
  duplicate: 'Duplicate',
  unclear: 'Closed, perhaps fixed',
  open: 'Still open',
};

const MEASURES: [keyof TrialRates, string][] = [
  ['fixedListed', 'Fixed issues that got files'],
  ['unfixedSilent', 'Unfixed issues that got none'],
  ['top10', 'Right file in the top 10'],
  ['top1', 'Right file first'],
  ['labelsRight', 'Labels that were right'],
  ['labelled', 'Issues that got a label'],
];

export function trialHeadline({ overall }: TrialSummary): Html {
  return html`<div class="figures">
    ${[
      figure(overall.fixedListed, 'of fixed issues got files', 'issues'),
      figure(overall.unfixedSilent, 'of unfixed issues got none', 'issues'),
      figure(overall.top10, 'right file in the top 10', 'lists'),
      figure(overall.top1, 'right file first', 'lists'),
    ]}
  </div>`;
}

export function outcomeSection({ outcomes, overall: { tablesRight } }: TrialSummary): Html {
  const rows = outcomes.map((each) => [ENDINGS[each.outcome], whole(each.of), shareOf(each)]);
  const verdict =
    tablesRight.of > 0 &&
    html`<p class="note">
      Of all lists on fixed and unfixed issues, ${shareOf(tablesRight)} held a file that a fix
      changed. Raise <code>min_fix_chance</code> for fewer lists.
    </p>`;
  return section(
    'Where it listed files',
    'Unfixed includes duplicates. The hit rates count the lists on fixed issues, unless the fix changed only tests or new files.',
    html`${table(['How the issue ended', 'Issues', 'Got files'], rows)}${verdict}`,
  );
}

export function learningSection({ overall, laterHalf }: TrialSummary): Html {
  return section(
    'Once it has a history',
    'The replay starts with no past issues. An installation imports yours, so the later half is the better guide.',
    table(
      ['', 'All issues', 'Later half'],
      MEASURES.map(([key, name]) => [name, shareOf(overall[key]), shareOf(laterHalf[key])]),
    ),
  );
}

export function fixChanceSection({ fixChance }: TrialSummary): Html {
  const title = 'Calibration of the fix chance';
  if (fixChance.length === 0) return section(title, 'This needs an issue that has closed.');
  const note = 'The chance that an issue needs a change here. Honest ones lie on the dashed line.';
  return section(title, note, calibrationPlot(fixChance, 'fixed'));
}

export function duplicateSection({ overall }: TrialSummary): Html {
  const row = (key: keyof TrialRates, name: string): string[] => [
    name,
    countOf(overall[key]),
    shareOf(overall[key]),
  ];
  return section(
    'Duplicates',
    'A verdict counts as right only if the tracker marks the two as the same, so this is a lower bound.',
    table(
      ['', 'Count', 'Share'],
      [
        row('duplicatesRight', '“Likely duplicate” was right'),
        row('duplicatesFound', 'Duplicates that got that verdict'),
        row('originalsNamed', 'Duplicates shown their original'),
        row('givenRelated', 'Issues shown a related one'),
      ],
    ),
  );
}
