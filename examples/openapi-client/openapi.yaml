openapi: 3.1.0
info: { title: Shop, version: '1' }
paths:
  /orders:
    get:
      operationId: listOrders
      responses:
        '200':
          description: The orders.
          content:
            application/json:
              schema: { type: array, items: { $ref: '#/components/schemas/Order' } }
components:
  schemas:
    Order:
      description: What a customer bought.
      type: object
      required: [order_id, total, payment]
      properties:
        order_id: { type: integer, format: int64, readOnly: true }
        total: { type: number, format: decimal }
        deliver_on: { type: string, format: date }
        status: { enum: [placed, paid] }
        payment:
          oneOf:
            - $ref: '#/components/schemas/Card'
            - $ref: '#/components/schemas/Transfer'
    Card:
      required: [method, last4]
      properties:
        method: { const: card }
        last4: { type: string }
    Transfer:
      required: [method, iban]
      properties:
        method: { const: transfer }
        iban: { type: string }
