import { NestFactory } from '@nestjs/core';
import { onTestFinished, test } from 'vitest';
import { expectOrdersAt } from '../../orders/test/expect-orders.ts';
import { AppModule } from '../src/app.ts';

test('the orders service runs on NestJS', async () => {
  const app = await NestFactory.create(AppModule, { logger: false, abortOnError: false });
  onTestFinished(() => app.close());
  await app.listen(0, '127.0.0.1');
  await expectOrdersAt(await app.getUrl());
});
