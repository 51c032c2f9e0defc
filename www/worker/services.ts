/** Everything that can be started in a worker, or on the main thread where workers are forbidden. */

import { BandService } from "./bands.ts";
import { CharacteristicService } from "./characteristics.ts";
import { expose } from "./remote.ts";
import { Runner } from "./runner.ts";
import { SavedService } from "./saved.ts";
import { TableService } from "./tables.ts";
import { TracerService } from "./tracers.ts";

const SERVICES = {
  runner: Runner,
  band: BandService,
  tables: TableService,
  saved: SavedService,
  tracers: TracerService,
  characteristics: CharacteristicService,
};

export type ServiceName = keyof typeof SERVICES;
export type ServiceOf<K extends ServiceName> = InstanceType<(typeof SERVICES)[K]>;

export interface Order {
  name: ServiceName;
  port: MessagePort;
}

export function start({ name, port }: Order): void {
  expose(port, new SERVICES[name]());
}
