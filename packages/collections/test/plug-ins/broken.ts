throw new Error('This plug-in cannot start.');
