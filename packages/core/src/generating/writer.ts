/** What `compile` throws where the runtime refuses `new Function`. */
export const REFUSED = Symbol.for('mortise.refused');

// Engines share one compiled body, and its type feedback, between equal sources. A serial number keeps them apart.
let serial = 0;

/**
 * Writes the source of one function, line by line. The source holds only fixed text and numbers: classes, values and
 * everything else of the user's come in as constants.
 */
export class Writer {
  private readonly lines: string[] = [];
  private indent = '';
  private names = 0;
  private readonly constants: unknown[] = [];
  private readonly constantNames: string[] = [];

  /** A new name, such as `instance3`. */
  name(role: string): string {
    this.names++;
    return `${role}${this.names}`;
  }

  /** The name under which the function sees `value`. */
  constant(role: string, value: unknown): string {
    const known = this.constants.findIndex((each) => Object.is(each, value));
    if (known !== -1) return this.constantNames[known]!;
    const name = this.name(role);
    this.constants.push(value);
    this.constantNames.push(name);
    return name;
  }

  line(...lines: string[]): void {
    for (const line of lines) this.lines.push(this.indent + line);
  }

  /** Writes `opening`, and then indents what `write` writes. */
  block(opening: string, write: () => void): void {
    const { indent } = this;
    this.line(opening);
    this.indent += '  ';
    write();
    this.indent = indent;
  }

  /** Runs the source, in which `helpers` go by their own names, and gives what it returns. */
  compile(helpers: Record<string, unknown>): unknown {
    serial++;
    const source = [
      `'use strict'; // ${serial}`,
      `const { ${Object.keys(helpers).join(', ')} } = helpers;`,
      `const [${this.constantNames.join(', ')}] = constants;`,
      ...this.lines,
    ];
    try {
      return new Function('helpers', 'constants', source.join('\n'))(helpers, this.constants);
    } catch (error) {
      // A mistake in the source must not pass for a refusal.
      throw error instanceof SyntaxError ? error : REFUSED;
    }
  }
}
