import type { Item } from "../core/items/item";
import { listed } from "../core/wording/phrases";
import { LineIndex } from "../text/line-index";
import { baseNameOf } from "../text/paths";
import type { Span } from "../text/span";

export interface PlaceLeft {
  readonly item: Item;
  readonly span: Span;
}

/** A title has to fit in a menu. */
const MAX_NAMED_PLACES = 5;

/** A fix has only its title to tell of the uses that it cannot change. */
export function withPlacesLeft(title: string, places: readonly PlaceLeft[]): string {
  if (places.length === 0) return title;
  const named = places.slice(0, MAX_NAMED_PLACES).map(({ item, span }) => {
    const { line } = new LineIndex(item.file.text).positionAt(item.locate(span).start);
    return `${baseNameOf(item.file.path)}:${line + 1}`;
  });
  const others = places.length > named.length ? [`${places.length - named.length} more`] : [];
  return `${title} (then check the ${places.length === 1 ? "use" : "uses"} at ${listed([...new Set(named), ...others])})`;
}
