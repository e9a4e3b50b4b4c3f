import type { Picture } from './picture.ts';

/** A part of the overview. A number is the id of a node. */
export interface Group {
  readonly name: string;
  readonly members: readonly (Group | number)[];
}

/** More boxes than this are too many to take in. */
const MOST_MEMBERS = 48;
/** Groups are looked up by name, so a longer list of them still reads well. */
const MOST_GROUPS = 200;

/** A folder with this share of the services is shown opened, or a stray file beside it would leave two boxes. */
const NEARLY_ALL = 0.75;
/** A step of a path. The way up out of the project belongs to the folder that it leads to. */
const STEP = /(\.\.\/)*[^/]+/g;

/** Arranges the services by module, else by folder, else by name, so that no group is too large to read. */
export function outline({ nodes }: Picture): Group {
  const services = nodes.filter(({ helper }) => !helper);
  const paths = new Map<number, readonly string[]>();
  for (const { id, module, location } of services) {
    if (module !== undefined) paths.set(id, [module]);
    else if (location !== undefined) paths.set(id, location.file.match(STEP)!);
  }
  // What is missing has no place of its own, and is shown with the first that needs it.
  for (const { id, edges } of nodes) {
    for (const { to } of edges) {
      const isPlaceless = nodes[to]!.helper || nodes[to]!.kind === 'fault';
      if (isPlaceless && !paths.has(to) && paths.has(id)) paths.set(to, paths.get(id)!);
    }
  }

  function arrange(name: string, ids: readonly number[], depth: number): Group {
    if (ids.length <= MOST_MEMBERS) return { name, members: ids };
    const parts = new Map<string | undefined, number[]>();
    for (const id of ids) {
      const part = paths.get(id)?.[depth];
      if (!parts.has(part)) parts.set(part, []);
      parts.get(part)!.push(id);
    }
    const [first] = parts.keys();
    if (parts.size === 1 && first !== undefined) return arrange(name && `${name}/${first}`, ids, depth + 1);
    if (parts.size <= 1) return { name, members: inRanges(ids) };
    const groups = Array.from(parts, ([part = 'Others', members]) => {
      const group = arrange(part, members, depth + 1);
      const isNearlyAll = members.length > NEARLY_ALL * ids.length && isDivided(members, depth + 1);
      if (!isNearlyAll) return [group];
      return (group.members as Group[]).map((inner) => ({ ...inner, name: `${group.name}/${inner.name}` }));
    });
    return { name, members: inRanges(groups.flat(), MOST_GROUPS) };
  }

  /** Whether `arrange` makes groups of them by their paths. */
  function isDivided(ids: readonly number[], depth: number): boolean {
    const rests = new Set(ids.map((id) => paths.get(id)?.slice(depth).join('/')));
    return ids.length > MOST_MEMBERS && rests.size > 1;
  }

  const collator = new Intl.Collator('en', { numeric: true });
  const nameOf = (member: Group | number): string => (typeof member === 'number' ? nodes[member]! : member).name;

  /** Splits a long list into alphabetical ranges, like the volumes of an encyclopedia. */
  function inRanges(members: readonly (Group | number)[], most = MOST_MEMBERS): Group['members'] {
    const sorted = members.toSorted((a, b) => collator.compare(nameOf(a), nameOf(b)));
    if (sorted.length <= most) return sorted;
    const size = Math.ceil(sorted.length / Math.min(MOST_MEMBERS, Math.ceil(sorted.length / 30)));
    return Array.from({ length: Math.ceil(sorted.length / size) }, (_, index) => {
      const range = sorted.slice(index * size, (index + 1) * size);
      return { name: `${nameOf(range[0]!)} – ${nameOf(range.at(-1)!)}`, members: inRanges(range, most) };
    });
  }

  const ids = services.map(({ id }) => id);
  return { ...arrange('', ids, 0), name: 'Overview' };
}
