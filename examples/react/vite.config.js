import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';

// As `mpa`, the server answers a missing order with 404, and not with the page.
export default defineConfig({ appType: 'mpa', plugins: [react()] });
