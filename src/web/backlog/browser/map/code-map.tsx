import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { issueCount, whole } from '../format.js';
import { onPlainClick, ViewLink } from '../parts/links.js';
import { Empty } from '../parts/placeholder.js';
import { rows } from '../state/backlog.js';
import { chosen, foldersOf, inAnyArea } from '../state/listing.js';
import { linkTo, navigate } from '../state/view.js';
import { placesIn, type Tile, tilesOf } from './tiles.js';

const LEAST_NAMED = { width: 44, height: 20 };

function boxOf(tile: Tile, within = { x0: 0, y0: 0 }): Record<string, string> {
  return {
    left: `${tile.x0 - within.x0}px`,
    top: `${tile.y0 - within.y0}px`,
    width: `${tile.x1 - tile.x0}px`,
    height: `${tile.y1 - tile.y0}px`,
  };
}

function Name({ tile: { x0, x1, y0, y1, data } }: { tile: Tile }): JSX.Element | null {
  if (x1 - x0 < LEAST_NAMED.width || y1 - y0 < LEAST_NAMED.height) return null;
  return (
    <span class="name" aria-hidden="true">
      <bdi>{data.name}</bdi> <b>{whole(data.count)}</b>
    </span>
  );
}

function MapTile({ tile, most }: { tile: Tile; most: number }): JSX.Element {
  const { path, name, kind, count } = tile.data;
  const heatOf = ({ data, children }: Tile): object => ({
    '--heat': children ? 0 : Math.sqrt(data.count / most),
  });
  const label = `${name}: ${issueCount(count)}`;
  const to = { area: path, issue: '' };
  return (
    <a
      class={`tile ${kind}`}
      style={{ ...boxOf(tile), ...heatOf(tile) }}
      href={linkTo(to)}

      title={label}
      aria-current={kind === 'file' && path === chosen.area.value}
      onClick={onPlainClick(() => navigate(to))}
    >
      <span class="unseen">{label}</span>
      <Name tile={tile} />
      {tile.children?.map((inner) => (
        <span
          key={inner.data.name}
          class="tile"
          aria-hidden="true"
          style={{ ...boxOf(inner, tile), ...heatOf(inner) }}
          title={`${name}${inner.data.kind === 'rest' ? '' : inner.data.name}: ${issueCount(inner.data.count)}`}
        >
          <Name tile={inner} />
        </span>
      ))}
    </a>
  );
}

/** The folder that the filter names, or that holds the file which it names. */
function shownFolder(): string {
  const area = chosen.area.value;
  const folder = rows.value.find(({ file }) => file === area)?.area ?? area;
  return folder === '.' ? '' : folder;
}

export function CodeMap(): JSX.Element {
  const frame = useRef<HTMLDivElement>(null);
  const [size, setSize] = useState<[number, number]>([0, 0]);
  useLayoutEffect(() => {
    const element = frame.current!;
    const observer = new ResizeObserver(() => setSize([element.clientWidth, element.clientHeight]));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const folder = shownFolder();
  const tiles = tilesOf(placesIn(folder, inAnyArea.value), ...size);
  const most = Math.max(...tiles.flatMap((tile) => tile.leaves()).map(({ data }) => data.count));
  const unplaced = inAnyArea.value.filter(({ area }) => area === null).length;
  return (
    <section class="map" aria-label="Map of the code">
      <nav aria-label="Folder">
        {['', ...(folder ? foldersOf(folder) : [])].map((area) => (
          <ViewLink key={area} to={{ area }} isCurrent={area === folder}>
            {area.split('/').at(-1) || 'All code'}
          </ViewLink>
        ))}
      </nav>
      <p class="note">
        Where Hunch expects the fixes. Click a tile to list its issues.
        {unplaced > 0 && !folder && ` No folder stands out for ${issueCount(unplaced)}.`}
      </p>
      <div class="tiles" ref={frame}>
        {tiles.map((tile) => (
          <MapTile key={tile.data.name} tile={tile} most={most} />
        ))}
        {tiles.length === 0 && <Empty icon="folder" title="No issue falls here" />}
      </div>
    </section>
  );
}
