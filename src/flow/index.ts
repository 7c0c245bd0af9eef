import {
  err,
  type Failure,
  getCause,
  isError,
  isResult,
  isSuccess,
  ok,
  type Result,
  type Success,
} from "../result";
import { attempt } from "./attempt";
import { all, partition } from "./collect";
import { compose } from "./compose";
import { gen, step } from "./gen";
import { match } from "./match";
import { withRollback } from "./rollback";
import { andThen, map, mapError, orElse, tap, tapError } from "./transform";
import { type ResultState, toStatusTuple, toTuple } from "./tuples";
import { ResultError, unwrap, unwrapOr } from "./unwrap";

// The entry for working with results in one process. It needs no Zod.

export {
  all,
  andThen,
  attempt,
  compose,
  err,
  type Failure,
  gen,
  getCause,
  isError,
  isResult,
  isSuccess,
  map,
  mapError,
  match,
  ok,
  orElse,
  partition,
  type Result,
  ResultError,
  type ResultState,
  type Success,
  step,
  tap,
  tapError,
  toStatusTuple,
  toTuple,
  unwrap,
  unwrapOr,
  withRollback,
};
