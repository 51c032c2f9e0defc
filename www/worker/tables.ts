/** Reads users' tables, which can be too large for the main thread. */

import { type Check, type Remark, type Setup, Table } from "#solver";

export class TableService {
  private table?: Table;

  private get opened(): Table {
    if (!this.table) throw new Error("No table is open.");
    return this.table;
  }

  /** Replaces the table before. Returns the setup that it records, if it is one of our exports. */
  async open(
    file: Blob,
    columns?: string,
    model?: string,
  ): Promise<{ recorded?: Setup; orderAssumed: boolean; hasX: boolean }> {
    this.free();
    this.table = new Table(new Uint8Array(await file.arrayBuffer()), columns, model);
    return { recorded: this.table.setup, orderAssumed: this.table.orderAssumed, hasX: !!this.table.column("x") };
  }

  check(setup: Setup, time?: number, averages?: boolean): Check {
    return this.opened.check(setup, time, averages);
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
    this.table = undefined;
  }
}
