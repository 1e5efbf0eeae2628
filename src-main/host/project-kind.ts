import type { InputFile } from '../formats/format.ts';
import { extensionOf, recognised } from '../formats/geometry-file.ts';
import { opening } from '../formats/text.ts';

/** JSON opens with a brace or a comment, and an archive is a zip file. */
export const isProject = (file: InputFile): boolean =>
  (/^(\s*[{/]|PK)/.test(opening(file.bytes)) || ['json', 'subscale'].includes(extensionOf(file.name))) &&
  !recognised(file);
