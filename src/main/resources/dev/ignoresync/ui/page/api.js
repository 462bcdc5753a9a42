// Requests to the running command, each with the token of this launch.

/** Moves the token from the address to this tab's storage, out of sight and out of bookmarks. */
export function takeToken() {
  const given = /^#token=(\w+)$/.exec(location.hash);
  if (given) {
    sessionStorage.setItem("token", given[1]);
    history.replaceState(null, "", "#files");
  }
}

/** Gives `{result, warnings}`, or throws `{kind, message, hint}`. */
export async function request(name, fields = {}) {
  let reply;
  try {
    const response = await fetch(`/api/${name}`, {
      method: "POST",
      headers: {
        Authorization: `Bearer ${sessionStorage.getItem("token")}`,
        "Content-Type": "application/json",
      },
      body: JSON.stringify(fields),
    });
    reply = await response.json();
  } catch {
    throw {
      kind: "stopped",
      message: "git ignoresync ui is no longer running",
      hint: "Start it again, and open the new address that it prints.",
    };
  }
  if (reply.error) throw reply.error;
  return reply;
}

export async function call(name, fields) {
  return (await request(name, fields)).result;
}
