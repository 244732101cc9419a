// What Mermaid is asked to draw. Labels are long, wrapped, and in Markdown or HTML, as people write them.
export const DIAGRAMS: Record<string, string> = {
  flowchart: `flowchart TD
    A[A customer places an order that is far too long to fit on one line of its box] --> B{Is it in stock?}
    B -->|Yes, and the warehouse can send it before the end of the day| C["\`Send it **today** and _tell_ the customer
    on a second line\`"]
    B -->|No| D(Order more<br/>from <b>the maker</b>, <u>at once</u> <code>POST /orders</code>)
    subgraph S [The warehouse]
      C --> E[(Stock: H<sub>2</sub>O, 3 m<sup>2</sup>)]
    end
    D --> F([Donaudampfschifffahrtsgesellschaftskapitän])
    style D fill:#fdd,color:#800,font-size:20px`,
  class: `classDiagram
    class Account {
      <<abstract>>
      +String owner
      -List~Entry~ entries
      +int count$
      +deposit(amount, currency, reference, valueDate) bool
      +close()*
    }
    Account <|-- Savings : is a kind of account that pays interest each month
    Account "1" o-- "many" Entry
    note for Savings "Interest is paid on the **first** day<br>of each month"`,
  state: `stateDiagram-v2
    [*] --> Idle
    Idle --> Running : the operator presses the green button and holds it for two seconds
    state "Waiting for **all** of the parts to arrive from the other factory" as Waiting
    Running --> Waiting
    state Running {
      Warm --> Hot
    }
    note right of Idle : Nothing moves here, and the guard may be opened for cleaning`,
  entity: `erDiagram
    CUSTOMER ||--o{ ORDER : "places, changes or cancels at any time before it is sent"
    CUSTOMER {
      string name PK "The **full** name"
      int age "In whole years, as it was on the day of the first order"
    }
    ORDER ||--|{ LINE : has`,
  sequence: `sequenceDiagram
    autonumber
    actor A as Alice
    participant B as The billing<br/>service
    A->>+B: wrap: Please send the invoice for last month to the address that I gave you
    Note over A,B: Both sides keep a copy
    loop Every day
      B-->>-A: Not yet
    end`,
  "mind map": `mindmap
    root((Planning the **launch**))
      Research
        a["\`What the *other* makers charge for much the same thing, and why\`"]
        Surveys<br/>and interviews
      b{{Money}}
        A loan from the bank that is paid back over five years`,
  journey: `journey
    title A working day
    section Going to work in the morning
      Make tea and read the whole newspaper: 5: Me
      Go upstairs: 3: Me, Cat
    section Going home
      Sit down: 5: Me`,
  Gantt: `gantt
    title Building the bridge
    dateFormat YYYY-MM-DD
    todayMarker off
    section Design
      Survey both banks of the river and the bed between them :done, a, 2024-01-01, 10d
      Drawings :active, b, after a, 20d
    section Building
      Piers :crit, after b, 25d
      Opening :milestone, 0d`,
  kanban: `kanban
    todo[To do]
      a[Write the **manual** for the new machine, with pictures]@{ ticket: MC-1, assigned: 'Ann', priority: 'High' }
    done[Done]
      b[Order parts]`,
  requirement: `requirementDiagram
    requirement brakes {
      id: 1
      text: "The cart stops within *two* metres on a wet floor, with a full load"
      risk: high
      verifymethod: test
    }
    element cart {
      type: simulation
    }
    cart - satisfies -> brakes`,
};
