/** Reads users' tables and checks them, which can be too much work for the main thread. */

import { type Check, Checker, type Remark, type Setup, Table } from "#solver";

export class TableService {
  private table?: Table;
  private checker = new Checker();

  private get opened(): Table {
    if (!this.table) throw new Error("No table is open.");
    return this.table;
  }

  /** Replaces the table before. Returns the setup that it records, if it is one of our exports. */
  async open(
    file: Blob,
    columns?: string,
    model?: string | Setup,
  ): Promise<{ recorded?: Setup; orderAssumed: boolean; hasX: boolean }> {
    this.table?.free();
    this.table = undefined;
    this.table = new Table(new Uint8Array(await file.arrayBuffer()), columns, model);
    return { recorded: this.table.setup, orderAssumed: this.table.orderAssumed, hasX: !!this.table.column("x") };
  }

  /** Begins a series of checks, which share their fine runs. */
  begin(averages: boolean): void {
    this.checker.free();
    this.checker = new Checker(averages);
  }

  /** Whether the table needs a fine run. If so, `advance` makes one that is fine enough for it. */
  expect(setup: Setup, time?: number): boolean {
    return this.checker.expect(this.opened, setup, time);
  }

  /** Works a little on the fine runs, and returns the share that is done. */
  advance(): number {
    return this.checker.advance();
  }

  check(setup: Setup, time?: number): Check {
    return this.checker.check(this.opened, setup, time);
  }

  fineValues(setup: Setup, id: string, x: Float64Array, time: number): Float64Array | undefined {
    return this.checker.fineValues(setup, id, x, time);
  }

  supply(setup: Setup): Setup {
    return this.opened.supply(setup);
  }

  /** The setup with the table as its initial data, and what the user should be told about that. */
  asInitial(setup: Setup): { setup: Setup; remarks: Remark[] } {
    return this.opened.asInitial(setup);
  }

  free(): void {
    this.table?.free();
    this.checker.free();
  }
}
