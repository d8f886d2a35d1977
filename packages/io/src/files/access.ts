import { EsgError } from '@esg/core';
import { quote } from '@esg/core/authoring';

const REASONS: Readonly<Record<string, string>> = {
  ENOENT: 'there is no such file or folder. Check the path',
  ENOTDIR: 'a part of the path is not a folder. Check the path',
  EEXIST: 'a file of that name already exists. Name a folder',
  EISDIR: 'it is a folder. Name a file',
  EACCES: 'permission is denied. Check its permissions, or use another path',
  EPERM: 'permission is denied. Close programs that have it open, or use another path',
  EBUSY: 'another program has it open. Close that program',
  EROFS: 'the disk is read-only. Use another path',
  ENOSPC: 'the disk is full. Free some space, or use another path',
  EDQUOT: 'the disk quota is used up. Free some space, or use another path',
  EFBIG: 'the file would be larger than the system allows. Write less, or use another disk',
  ENAMETOOLONG: 'the name is too long. Check the path',
  ELOOP: 'its symbolic links form a loop. Check the path',
};

/** Converts an error of the operating system to an `EsgError`. Any other error is returned unchanged. */
export function accessError(error: unknown, verb: 'read' | 'write', path: string): unknown {
  if (!(error instanceof Error && 'syscall' in error && 'code' in error)) return error;
  const reason =
    REASONS[String(error.code)] ?? `the system reported the error ${error.code}. Check the path and the disk`;
  return new EsgError('FILE_ACCESS', `Cannot ${verb} ${quote(path)}: ${reason}.`, { cause: error });
}
