import { DecodeError, SchemaError } from '../errors/classes.js';
import { decode } from '../json/decode.js';
import { jsonWithin } from '../tools/contract/print.js';
import { readContract, type RecordedTypes } from '../tools/contract/read.js';
import { labelOf, readText } from './files.js';

/** Reads what `xjson contract` wrote, with or without `--ts`. A module is not run. */
export async function readContractFile(file: string): Promise<RecordedTypes> {
  try {
    return readContract(decode(jsonWithin(await readText(file))));
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof SchemaError)) throw error;
    const reason =
      error instanceof DecodeError ? `the contract is broken: in its JSON, ${error.message}` : error.reason;
    throw new SchemaError('BAD_ARGUMENT', reason, { file: labelOf(file) });
  }
}
