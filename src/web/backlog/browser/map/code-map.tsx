import type { JSX } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import { areaName, issueCount, whole } from '../format.js';
import { onPlainClick, ViewLink } from '../parts/links.js';
import { Empty } from '../parts/placeholder.js';
import { rows } from '../state/backlog.js';
import { chosen, foldersOf, inAnyArea } from '../state/listing.js';
import { linkTo, navigate } from '../state/view.js';
import { placesIn, type Tile, tilesOf } from './tiles.js';

const LEAST_NAMED = { width: 44, height: 22 };

function MapTile({ tile, most }: { tile: Tile; most: number }): JSX.Element {
  const { place, box, depth, isOpen } = tile;
  const { path, name, kind, count } = place;
  const label = `${kind === 'rest' ? `${areaName(path)}, in no one file` : path}: ${issueCount(count)}`;
  const pixels = Object.entries({ ...box }).map(([side, size]) => [side, `${size}px`] as const);
  const to = { area: path, issue: '' };
  return (
    <a
      class={`tile ${kind} ${box.height < 2 * LEAST_NAMED.height ? 'flat' : ''}`}
      style={{ ...Object.fromEntries(pixels), '--heat': isOpen ? 0 : Math.sqrt(count / most) }}
      href={linkTo(to)}
      title={label}
      // A keyboard reaches the inner tiles by way of their folder.
      tabIndex={depth === 0 ? 0 : -1}
      aria-current={kind === 'file' && path === chosen.area.value}
      onClick={onPlainClick(() => navigate(to))}
    >
      <span class="unseen">{label}</span>
      {box.width >= LEAST_NAMED.width && box.height >= LEAST_NAMED.height && (
        <span class={isOpen ? 'name heading' : 'name'} aria-hidden="true">
          <bdi>{name}</bdi> <b>{whole(count)}</b>
        </span>
      )}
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
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    const element = frame.current!;
    const observer = new ResizeObserver(() =>
      setSize({ width: element.clientWidth, height: element.clientHeight }),
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  const folder = shownFolder();
  const tiles = tilesOf(placesIn(folder, inAnyArea.value), { left: 0, top: 0, ...size });
  const most = Math.max(...tiles.map(({ place, isOpen }) => (isOpen ? 0 : place.count)));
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
          <MapTile key={`${tile.place.kind} ${tile.place.path}`} tile={tile} most={most} />
        ))}
        {tiles.length === 0 && <Empty icon="folder" title="No issue falls here" />}
      </div>
    </section>
  );
}
