import type { IncomingMessage } from 'node:http';
import { createContainer, Handler, PlaceOrder, signIn, User, type Receipt } from '@mortise/example-orders';
import { MortiseModule, nestToken } from '@mortise/integrations/nestjs';
import { Body, Controller, Inject, Module, Post } from '@nestjs/common';

@Controller('orders')
class OrdersController {
  constructor(@Inject(nestToken(Handler.of(PlaceOrder))) private readonly orders: Handler<PlaceOrder>) {}

  @Post()
  place(@Body() { item, quantity }: PlaceOrder): Promise<Receipt> {
    return this.orders.handle(new PlaceOrder(item, quantity));
  }
}

/** The orders service on NestJS, from the same composition root. */
@Module({
  imports: [
    MortiseModule.forRoot({
      container: createContainer(),
      expose: [Handler.of(PlaceOrder)],
      setup: (scope, request: IncomingMessage) => scope.set(User, signIn(request.headers['x-user']?.toString())),
    }),
  ],
  controllers: [OrdersController],
})
export class AppModule {}
