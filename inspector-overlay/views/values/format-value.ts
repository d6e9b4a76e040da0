import { childrenOf, type Child, type Children } from '../../../recorder/values/children.js';
import { classify, type Classified } from '../../../recorder/values/classify.js';
import { CONSTRUCTORS } from './constructors.js';

const LINE_WIDTH = 72;
const DEEPEST = 200;
const LONGEST_COPY = 50_000_000;
const LONGEST_EDIT = 100_000;

class Writer {
  /** The first reason why the text would not parse back to the same value. */
  loss: string | undefined;
  private room: number;
  private readonly ancestors = new Set<unknown>();

  constructor(room: number) {
    this.room = room;
  }

  write(value: unknown, indent: string): string {
    this.room -= indent.length + 4;
    if (this.ancestors.has(value)) return this.lose('circular', 'it refers to itself');
    if (this.ancestors.size > DEEPEST) return this.lose('too deep', 'it is nested too deeply');
    const classified = classify(value);
    const leaf = this.writeLeaf(classified);
    if (leaf !== undefined) {
      this.room -= leaf.length;
      if (this.room < 0) this.loss ??= 'it is too large';
      return leaf;
    }
    this.ancestors.add(value);
    const text = this.writeContainer(childrenOf(value), classified, indent);
    this.ancestors.delete(value);
    return text;
  }

  private lose(label: string, reason: string): string {
    this.loss ??= reason;
    return `<${label}>`;
  }

  private writeLeaf({ kind, text, className }: Classified): string | undefined {
    if (className !== undefined && !(kind === 'bytes' && CONSTRUCTORS.has(className))) {
      this.loss ??= `the class ${className} would be lost`;
    }
    switch (kind) {
      case 'string':
        if (text.length <= this.room) return JSON.stringify(text);
        return this.lose(`${text.length} characters`, 'it is too large');
      case 'number':
      case 'keyword':
      case 'regexp':
        return text;
      case 'date':
        return `new Date(${text === 'Invalid Date' ? 'NaN' : JSON.stringify(text)})`;
      case 'url':
        return `new URL(${JSON.stringify(text)})`;
      case 'library':
        return JSON.stringify(text);
      case 'placeholder':
        return this.lose(text, `${text} is not data`);
      default:
        return undefined;
    }
  }

  private writeContainer(children: Children, { kind, className }: Classified, indent: string) {
    const inner = `${indent}  `;
    const keyed = kind === 'object' || kind === 'error' || children.sparse === true;
    if (children.sparse) this.loss ??= 'it has empty slots';
    const items: string[] = [];
    for (let index = 0; index < children.count; index++) {
      if (this.room < 0) {
        items.push(this.lose(`${children.count - index} more`, 'it is too large'));
        break;
      }
      items.push(this.writeChild(children.at(index), keyed, inner));
    }
    const body = keyed ? enclose('{', items, '}', indent) : enclose('[', items, ']', indent);
    if (kind === 'map' || kind === 'set') return `new ${kind === 'map' ? 'Map' : 'Set'}(${body})`;
    return kind === 'bytes' ? `new ${className}(${body})` : body;
  }

  private writeChild({ value, label, key, segment }: Child, keyed: boolean, indent: string) {
    if (key) {
      const pair = [key.value, value].map((part) => this.write(part, `${indent}  `));
      return enclose('[', pair, ']', indent);
    }
    if (!keyed) return this.write(value, indent);
    if (segment === undefined) this.loss ??= `the key ${label} is not text`;
    this.room -= label.length;
    return `${JSON.stringify(label)}: ${this.write(value, indent)}`;
  }
}

function enclose(open: string, items: string[], close: string, indent: string): string {
  const width = items.reduce((sum, item) => sum + item.length + 2, indent.length);
  if (width <= LINE_WIDTH && !items.some((item) => item.includes('\n'))) {
    const padding = open === '{' && items.length > 0 ? ' ' : '';
    return open + padding + items.join(', ') + padding + close;
  }
  return `${open}\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}${close}`;
}

/**
 * Writes a value as text that `parseValue` reads back; JSON data comes out as JSON. A class
 * instance is written as its fields, and what is not data as a `<placeholder>`. Never throws.
 * Past about `longest` characters, the rest is a placeholder too.
 */
export function formatValue(value: unknown, longest = LONGEST_COPY): string {
  return new Writer(longest).write(value, '');
}

/** The text to edit, or the reason why editing the value as text would damage it. */
export function formatForEditing(value: unknown): { text: string } | { obstacle: string } {
  const writer = new Writer(LONGEST_EDIT);
  const text = writer.write(value, '');
  return writer.loss === undefined ? { text } : { obstacle: writer.loss };
}
