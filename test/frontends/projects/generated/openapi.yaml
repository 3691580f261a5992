openapi: 3.1.0
components:
  schemas:
    Order:
      required: [order_id, payment]
      properties:
        order_id: { type: integer, format: int64 }
        level: { enum: [9007199254740993] }
        lines: { type: array, items: { properties: { due_on: { type: string, format: date } } } }
        pet: { $ref: '#/components/schemas/Pet' }
        payment:
          oneOf:
            - { required: [method], properties: { method: { const: card }, last4: { type: string } } }
            - { required: [method], properties: { method: { const: cash } } }
    Pet:
      required: [kind]
      properties: { kind: { type: string } }
      discriminator: { propertyName: kind }
    Dog:
      allOf: [{ $ref: '#/components/schemas/Pet' }, { properties: { tricks: { type: integer } } }]
    Unused:
      properties: { never_bundled: { type: string } }
