import { token } from '@mortise/core';

export const Handler = token<{ name: string }>('Handler');
