openapi: 3.1.0
info:
  title: Parcel service
  version: 1.0.0
  description: The API of server.mjs, which the examples and the manual run against.
servers:
  - url: http://127.0.0.1:4870

paths:
  /health:
    get:
      operationId: checkHealth
      tags: [Service]
      summary: Say whether the service is up
      responses:
        '200':
          description: It is up.
          content:
            application/json:
              schema:
                type: object
                required: [status]
                properties:
                  status: { const: up }

  /token:
    post:
      operationId: issueToken
      tags: [Service]
      summary: Issue an access token
      requestBody:
        required: true
        content:
          application/x-www-form-urlencoded:
            schema:
              type: object
              required: [client_id, client_secret]
              properties:
                grant_type: { const: client_credentials }
                client_id: { type: string, examples: [demo] }
                client_secret: { type: string, examples: [open-sesame] }
      responses:
        '200':
          description: A token for the parcel operations.
          content:
            application/json:
              schema:
                type: object
                required: [access_token, token_type, expires_in]
                properties:
                  access_token: { type: string }
                  token_type: { const: Bearer }
                  expires_in: { type: integer }
        '401': { $ref: '#/components/responses/Refusal' }

  /quote:
    get:
      operationId: getQuote
      tags: [Parcels]
      summary: Quote the price for a weight
      parameters:
        - name: weightKg
          in: query
          required: true
          schema: { $ref: '#/components/schemas/Weight' }
      responses:
        '200':
          description: The price.
          content:
            application/json:
              schema:
                type: object
                required: [weightKg, price, currency]
                properties:
                  weightKg: { $ref: '#/components/schemas/Weight' }
                  price: { type: number }
                  currency: { enum: [EUR] }
        '400': { $ref: '#/components/responses/Refusal' }

  /parcels:
    post:
      operationId: sendParcel
      tags: [Parcels]
      summary: Send a parcel
      security:
        - token: []
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              required: [recipient, weightKg]
              properties:
                recipient: { type: string, minLength: 1, examples: [Front desk] }
                city: { type: string, examples: [Ghent] }
                weightKg: { $ref: '#/components/schemas/Weight' }
      responses:
        '201':
          description: The parcel was received.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Parcel' }
        '400': { $ref: '#/components/responses/Refusal' }
        '401': { $ref: '#/components/responses/Refusal' }
        '422': { $ref: '#/components/responses/Refusal' }

  /parcels/{id}:
    parameters:
      - $ref: '#/components/parameters/Id'
    get:
      operationId: trackParcel
      tags: [Parcels]
      summary: Track a parcel
      security:
        - token: []
      responses:
        '200':
          description: The parcel, which then moves on by one stage.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Parcel' }
        '401': { $ref: '#/components/responses/Refusal' }
        '404': { $ref: '#/components/responses/Refusal' }
    delete:
      operationId: cancelParcel
      tags: [Parcels]
      summary: Cancel a parcel
      security:
        - token: []
      responses:
        '204':
          description: The parcel is gone.
        '401': { $ref: '#/components/responses/Refusal' }
        '404': { $ref: '#/components/responses/Refusal' }

  /depots:
    get:
      operationId: listDepots
      tags: [Depots]
      summary: List the depots
      responses:
        '200':
          description: All depots.
          content:
            application/json:
              schema:
                type: array
                items: { $ref: '#/components/schemas/Depot' }

  /depots/{code}:
    get:
      operationId: getDepot
      tags: [Depots]
      summary: Find a depot by its code
      parameters:
        - name: code
          in: path
          required: true
          schema: { type: string, examples: [BRN] }
      responses:
        '200':
          description: The depot.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Depot' }
        '404': { $ref: '#/components/responses/Refusal' }

  /board:
    get:
      operationId: watchBoard
      tags: [Depots]
      summary: Follow the depots as a live feed
      responses:
        '200':
          description: One event for each depot, on a stream that stays open.
          content:
            text/event-stream:
              schema: { type: string }

  /pickups:
    post:
      operationId: bookPickup
      tags: [Pickups]
      summary: Book a pickup
      requestBody:
        required: true
        content:
          application/json:
            schema:
              type: object
              additionalProperties: true
              examples: [{ depot: BRN }]
      responses:
        '201':
          description: The pickup was booked.
          headers:
            Location: { $ref: '#/components/headers/Location' }
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pickup' }
        '400': { $ref: '#/components/responses/Refusal' }

  /pickups/{id}:
    get:
      operationId: getPickup
      tags: [Pickups]
      summary: Look a pickup up
      parameters:
        - $ref: '#/components/parameters/Id'
      responses:
        '200':
          description: The pickup.
          content:
            application/json:
              schema: { $ref: '#/components/schemas/Pickup' }
        '404': { $ref: '#/components/responses/Refusal' }

components:
  securitySchemes:
    token:
      type: oauth2
      flows:
        clientCredentials:
          tokenUrl: /token
          scopes: {}

  parameters:
    Id:
      name: id
      in: path
      required: true
      schema: { type: integer }

  headers:
    Location:
      description: The path of what was created.
      required: true
      schema: { type: string }

  responses:
    Refusal:
      description: Why the request was refused.
      content:
        application/json:
          schema:
            type: object
            required: [error]
            properties:
              error: { type: string }

  schemas:
    Weight: { type: number, exclusiveMinimum: 0, examples: [2.5] }
    Depot:
      type: object
      required: [code, city, open]
      properties:
        code: { type: string }
        city: { type: string }
        open: { type: boolean }
    Parcel:
      type: object
      required: [id, recipient, weightKg, price, status]
      properties:
        id: { type: integer }
        recipient: { type: string }
        city: { type: string }
        weightKg: { $ref: '#/components/schemas/Weight' }
        price: { type: number }
        status: { enum: [received, sorted, delivered] }
    Pickup:
      description: Whatever was sent, with an id and a state.
      type: object
      required: [id, state]
      additionalProperties: true
      properties:
        id: { type: integer }
        state: { enum: [booked] }
