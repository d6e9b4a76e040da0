import { defineCommand } from './define-command.js';

/** Cancels the command `pick`. */
export const stopPicking = defineCommand({ fields: {}, run: ({ picker }) => picker.cancel() });
