// https://yarnpkg.com/advanced/pnp-spec
import { normalPath } from '../../files/paths.js';

/** The files in which Yarn keeps its table of packages, the easiest to read first. */
export const PLUG_AND_PLAY_FILES = ['.pnp.data.json', '.pnp.cjs', '.pnp.js'];

const MODULES = '/node_modules/';
const PACKAGE_NAME = /^(?:@[^/]+\/)?[^/]*/;

/** A pair is an alias for another package, and `null` is a peer that nobody gave. */
type Target = string | [name: string, reference: string] | null;

interface Package {
  packageLocation: string;
  packageDependencies: [name: string, Target][];
}

type Registry = [name: string | null, [reference: string | null, Package][]][];

/** The table is a string in Yarn 4's script, and an object in that of Yarn 2 and 3. */
function registryIn(text: string): Registry {
  const [, quoted] = /RAW_RUNTIME_STATE =\s*'([^]*?)';\r?\n/.exec(text) ?? [];
  const [, literal] = /return hydrateRuntimeState\((\{[^]*?\}), \{basePath/.exec(text) ?? [];
  const json = quoted?.replace(/\\(?:\r?\n|(.))/g, '$1') ?? literal ?? text;
  return (JSON.parse(json) as { packageRegistryData: Registry }).packageRegistryData;
}

/** A package with peers has a made-up path for each user, which counts the way up to the real one. */
const withoutVirtual = (path: string): string =>
  path.replace(/\/(?:__virtual__|\$\$virtual)\/[^/]+\/(\d+)/, (_, up: string) =>
    '/..'.repeat(Number(up)),
  );

/**
 * Shows the compiler a Yarn Plug'n'Play install as one that it knows: every package has a
 * `node_modules` of links to its dependencies. Yarn's script is read, and never run.
 */
export class PlugAndPlay {
  /** By a package's folder, then by a dependency's name: the folder of that dependency. */
  readonly #links = new Map<string, Map<string, string>>();

  /** Takes the table that Yarn wrote into a folder. Tells whether it could be read. */
  add(folder: string, text: string): boolean {
    const folderOf = ({ packageLocation }: Package) =>
      normalPath(withoutVirtual(`${folder}/${packageLocation}`));
    try {
      const packages = new Map(registryIn(text).map(([name, each]) => [name, new Map(each)]));
      for (const user of [...packages.values()].flatMap((each) => [...each.values()])) {
        const links = this.#links.get(folderOf(user)) ?? new Map<string, string>();
        this.#links.set(folderOf(user), links);
        for (const [name, target] of user.packageDependencies) {
          const [realName, reference] = Array.isArray(target) ? target : [name, target];
          const used = packages.get(realName)?.get(reference);
          if (used) links.set(name, folderOf(used));
        }
      }
      return true;
    } catch {
      return false;
    }
  }

  /** A path with its links followed. */
  follow(path: string): string {
    if (this.#links.size === 0) return path;
    for (let at = 0; (at = path.indexOf(MODULES, at)) >= 0;) {
      const rest = path.slice(at + MODULES.length);
      const [name] = PACKAGE_NAME.exec(rest)!;
      const target = this.#links.get(path.slice(0, at))?.get(name);
      if (target) path = target + rest.slice(name.length);
      at = target?.length ?? at + 1;
    }
    return path;
  }

  /** The links in a package's `node_modules`, or in a scope's folder there. */
  linksIn(folder: string): string[] {
    if (this.#links.size === 0) return [];
    const [, user = '', scope = ''] =
      /^(.*)\/node_modules\/(@[^/]+\/)?$/.exec(folder.replace(/\/?$/, '/')) ?? [];
    const names = [...(this.#links.get(user)?.keys() ?? [])];
    return names.filter((name) => name.startsWith(scope)).map((name) => name.slice(scope.length));
  }
}
