export interface Account {
  token: string;
  name: string;
  email: string;
  signedInAt: Date;
}
