#!/usr/bin/env node
import process from "node:process";
import { main } from "../lib/process.mjs";
import { runCommand } from "./dispatch.mjs";

await main(() => runCommand(process.argv.slice(2), process.cwd()));
