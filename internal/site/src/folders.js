import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../../..', import.meta.url));
/** The Markdown that VitePress reads, laid out as in the repository so that relative links hold. */
export const pagesFolder = join(root, 'internal/site/.generated');
export const siteFolder = join(root, 'internal/site/dist');
