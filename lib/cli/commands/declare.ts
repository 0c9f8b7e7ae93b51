import type { Command } from 'commander';

export const TRUSTED = ['--trusted', 'allow code and unsafe methods in the schema'] as const;
export const METHODS = ['--methods <module>', 'JavaScript whose default export is a table of custom methods'] as const;
export const CONTRACT = ['--contract <file>', 'what `xjson contract` wrote; the folder has to meet it'] as const;

export function subcommand(program: Command, name: string, description: string, example: string): Command {
  return program.command(name).description(description).addHelpText('after', `\nExample:\n  xjson ${name} ${example}`);
}
