import { spendOn } from "../../budget.ts";
import type { Call, Helper } from "../../engine.ts";
import { type Value, WholeFloat } from "../../value.ts";
import { print } from "../print.ts";
import { asSafeAs, Markup, plain } from "../values.ts";

const TEXT_ARGUMENTS = new Set(["path", "lang", "key", "literal", "body"]);

/** A helper that knows nothing of Tera 2's own values, made fit for it. */
export function adapted(helper: Helper): Helper {
  return {
    run(call, host) {
      const [input] = call.positional;
      if (input instanceof Markup) spendOn(host, input.text);
      const result = helper.run(plainCall(call), host);
      return helper.safe && typeof result === "string" ? new Markup(result) : result;
    },
  };
}

/** The same, for a filter of text whose result is safe if its input was. */
export function keepingSafety(helper: Helper): Helper {
  const { run } = adapted(helper);
  return { run: (call, host) => asSafeAs(call.positional[0], run(call, host) as string) };
}

/** Zola prints whatever is given for these arguments of its functions, so none and undefined are empty text. */
export function takingText(helper: Helper): Helper {
  const asText = ([name, value]: [string, Value]): [string, Value] => [
    name,
    TEXT_ARGUMENTS.has(name) ? print(value) : value,
  ];
  return {
    ...helper,
    run: (call, host) => helper.run({ ...call, named: new Map(Array.from(call.named, asText)) }, host),
  };
}

export function plainCall(call: Call): Call {
  return { ...call, positional: call.positional.map(plain), named: plainArguments(call) };
}

/** For reading the options of a helper that leaves its input as it is. */
export function optionsOf(call: Call): Call {
  return { ...call, named: plainArguments(call) };
}

/** `/` and `round` give floats, so a whole one serves as an integer: `width=size / 2`. */
function plainArguments({ named }: Call): Call["named"] {
  if (named.size === 0) return named;
  const simple = (value: Value): Value => (value instanceof WholeFloat ? value.value : plain(value));
  return new Map(Array.from(named, ([name, value]) => [name, simple(value)]));
}

export function withArguments(call: Call, args: Record<string, Value>): Call {
  return { ...call, named: new Map([...call.named, ...Object.entries(args)]) };
}
