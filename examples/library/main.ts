import { messageFor } from "./messages";
import { server } from "./server";
import { borrow, getAccount, giveBack, searchBooks, signIn, signOut } from "./service";

console.log("A wrong password:", messageFor(await signIn("Ada", "guess")));
console.log("The right one:", messageFor(await signIn("Ada", "secret")));

const account = await getAccount();
if (account.status === "success") {
  const { name, joinedAt } = account.data.member;
  console.log(`After one refresh of the token: ${name}, since ${joinedAt.getUTCFullYear()}`);
}

const found = await searchBooks("F");
if (found.status === "success") {
  console.log("Two pages, after a retry:", found.data.map(({ title }) => title).join(", "));
}

for (const id of [1, 2, 3, 4]) console.log(`Borrow book ${id}:`, messageFor(await borrow(id)));
console.log("Give it back:", messageFor(await giveBack(1)));
console.log("Sign out:", messageFor(await signOut()));
console.log("Borrow again:", messageFor(await borrow(1)));
server.close();
