import type { Command } from 'commander';
import type { Port } from '#shared/ipc/ports';

function describe({ kinds, description, serialNumber }: Port): string {
  return `${description}${serialNumber ? `, serial number ${serialNumber}` : ''} (${kinds.join(' or ')})`;
}

export function registerPorts(program: Command): void {
  program
    .command('ports')
    .description(
      'list the CAN interfaces and serial ports of this machine, with the link kinds that suit each',
    )
    .option('--json', 'write the list as JSON')
    .action(async ({ json }: { json?: boolean }) => {
      const { listPorts } = await import('../links/registry/list-ports');
      const { ports, problems } = await listPorts();
      const width = Math.max(...ports.map(({ address }) => address.length));
      if (json) console.log(JSON.stringify(ports, null, 2));
      else for (const port of ports) console.log(`${port.address.padEnd(width)}  ${describe(port)}`);

      for (const problem of problems) console.error(`crosscheck: ${problem}`);
      if (ports.length + problems.length === 0)
        console.error('No CAN interface or serial port was found. Plug an adapter in.');
    });
}
