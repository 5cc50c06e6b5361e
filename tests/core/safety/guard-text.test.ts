// Where coach cannot look, the text decides. These lines are model-written and model-labelled.

import { expect, test } from 'vitest';
import { findRisks, saferFormOf } from '../../../src/core/safety/alerts.ts';
import { bash } from '../../../src/shells/bash/bash.ts';
import { powershell } from '../../../src/shells/powershell/powershell.ts';
import { guardedRisks } from '../../support/guard.ts';
import { enterHome } from '../../support/home.ts';

const lines = (text) => text.trim().split(/\n\s*/);

test.each(
  lines(`
  ssh app1 'sudo rm -rf /var/www/html'
  docker exec db rm -rf /var/lib/postgresql/data
  rsync -a --delete empty/ web:/
  sudo parted -s /dev/sdb mklabel gpt
  sudo mdadm --zero-superblock /dev/sdc1
  sudo nvme format /dev/nvme0n1
  sudo cryptsetup luksErase /dev/sda3
  sudo btrfs subvolume delete /data/home
  sudo userdel -r alice
  crontab -r
  mysql shop -e 'UPDATE users SET admin = 1'
  mongosh shop --eval 'db.orders.deleteMany({})'
  redis-cli -h cache flushall
  RAILS_ENV=production rails db:drop
  npx prisma migrate reset --force
  php artisan migrate:fresh --force
  python manage.py flush --noinput
  heroku pg:reset --confirm shop
  bq rm -r -f shop_data
  influx bucket delete --name metrics
  docker compose down -v
  docker volume rm shop_data
  helm -n live uninstall shop
  eksctl delete cluster --name live
  kops delete cluster --name live --yes
  aws rds delete-db-instance --db-instance-identifier live --skip-final-snapshot
  aws --profile live rds delete-db-cluster --db-cluster-identifier live
  aws sqs purge-queue --queue-url https://example.com/orders
  aws efs delete-file-system --file-system-id fs-1
  aws kms schedule-key-deletion --key-id abc
  aws ecr delete-repository --repository-name shop --force
  gcloud container clusters delete live --quiet
  gcloud compute disks delete data -q
  az storage account delete -n shop --yes
  az storage blob delete-batch --source media
  az aks delete -n live -g live -y
  doctl compute droplet delete 123 --force
  hcloud server delete db1
  openstack server delete db1
  virsh undefine db1 --remove-all-storage
  lxc delete db1 --force
  rclone purge remote:photos
  s3cmd del --recursive s3://shop/
  hdfs dfs -rm -r -skipTrash /warehouse
  etcdctl del '' --prefix
  rabbitmqctl delete_vhost shop
  firebase firestore:delete --all-collections -f
  netlify sites:delete --force
  ansible all -m shell -a 'rm -rf /opt/app/data'
  pssh -h hosts 'rm -rf /srv/app'
  ssh nas 'find /volume1/photos -type f -delete'
  echo yes | terraform destroy
  yes | sudo kubeadm reset
  echo y | gcloud sql instances delete billing
  terragrunt run-all destroy --terragrunt-non-interactive
  s5cmd rm 's3://shop/*'
  gsutil rm 'gs://shop/**'
  psql -c 'DELETE FROM users WHERE 1=1'
  psql -c 'UPDATE users SET admin = true WHERE true;'
  psql -c 'DELETE FROM users RETURNING id'
  cypher-shell 'MATCH (n) DETACH DELETE n'
  redis-cli --scan | xargs redis-cli del
  flyway -url=jdbc:postgresql://db/shop clean
  mongorestore --drop dump/
  npx prisma db push --force-reset
  zfs rollback -r tank/home@january
  borg delete --force /mnt/backup
  npm unpublish @shop/sdk --force
  curl -X DELETE https://search.example.com/orders
  curl -XDELETE 'localhost:9200/logs-*'
  curl -X DELETE https://api.example.net/client/v4/zones/023e105f
  curl --request DELETE https://vectors.example.net/collections/products
  http DELETE https://search.example.net/indexes/movies
  curl -XDELETE https://git.example.net/api/v4/projects/42
  az storage share delete --account-name acme -n docs
  az storage table delete --account-name acme -n orders
  swift delete invoices
  nats -s nats://mq:4222 stream rm ORDERS -f
  pulsar-admin --admin-url http://mq:8080 tenants delete acme
  aws --region eu-west-1 --profile ops --output json glacier delete-vault --vault-name a --account-id -
  aws cognito-idp delete-user-pool --user-pool-id a
  gcloud pubsub topics delete orders
  gcloud storage buckets delete gs://acme-media
  kubeadm --kubeconfig admin.conf reset -f
  restic forget --keep-last 1 --prune
  borg prune --keep-last 1 /mnt/backup
  duplicity remove-all-but-n-full 1 --force s3://acme/backups
  velero backup delete --all --confirm
  wal-g delete everything --confirm
  aws s3 sync ./empty s3://acme-media --delete
  gsutil -m rsync -d -r ./site gs://acme-media
  mc mirror --remove ./empty store/invoices
  ssh db1 'sudo rm /etc/passwd'
  ssh db1 'echo > ~/.ssh/authorized_keys'
  ssh db1 sudo poweroff
  ssh db1 'sudo systemctl stop sshd'
  ssh db1 'sudo iptables -P INPUT DROP'
  ssh db1 'sudo ifdown eth0'
  ssh db1 'cd /srv/app && git reset --hard'
  az vm run-command invoke -g a -n b --command-id RunShellScript --scripts 'rm -rf /var/lib/mysql'
  az storage container delete --account-name acmelive -n invoices
  restic -r /mnt/vault forget --prune --keep-last 1
  rclone sync ./site gdrive:
  curl -X DELETE https://dns.example.net/v2/zones/acme.example
  vault -namespace billing secrets disable payments/
  rabbitmqadmin -V live delete queue name=invoices
  ssh admin@web3 'sudo rm -f /etc/fstab'
  ssh admin@web3 'sudo ip link set eth0 down'
  ssh web sudo ufw default deny incoming
  pgbackrest --stanza=main stanza-delete --force
  git reflog expire --expire-unreachable=now --all && git gc --prune=now
  ssh deploy@web3 'cd /srv/shop && git clean -fd'
  gcloud compute ssh web3 --command 'sudo rm -rf /srv/shop'
  gcloud compute ssh web --zone a --command="sudo poweroff"
  rabbitmqadmin -H mq -u ops delete vhost name=live
  ssh web 'rm ~/.ssh/id_ed25519'
  ssh web 'sudo chmod 000 /etc/passwd'`),
)('it asks about %s', async (line) => expect(await guardedRisks(line, undefined)).not.toEqual([]));

test.each(
  lines(`
  ssh app1 'rm -rf /tmp/build'
  ssh app1 'rm -rf app/node_modules'
  rsync -a --delete site/ web:/srv/site/
  sudo parted -l
  sudo mdadm --detail /dev/md0
  mysql shop -e 'UPDATE users SET admin = 1 WHERE id = 4'
  mongosh shop --eval 'db.orders.deleteMany({ id: 4 })'
  rails db:migrate
  rails db:reset
  docker compose down
  docker rm -f web
  helm uninstall shop --dry-run
  helm repo remove bitnami
  helm uninstall shop -h
  helm plugin uninstall diff
  kind delete cluster --name test
  minikube delete --all
  sudo apt purge -y postgres server
  conda remove -n old --all -y
  pm2 delete all
  aws s3 rm s3://shop/a.txt
  aws sqs delete-message --queue-url https://example.com/orders
  aws ec2 terminate-instances --instance-ids i-1 --dry-run
  aws ec2 delete-tags --resources i-1
  gcloud sql instances delete billing
  az vm delete -g live -n db1
  gh cache delete --all
  terraform workspace delete old
  vercel remove shop
  rclone delete remote:logs --min-age 30d
  redis-cli del key
  redis-cli --scan --pattern 'session:*' | xargs redis-cli del
  ansible all -m file -a 'path=/opt/app state=directory'
  ssh app1 'rm -rf /srv/shop/releases/41'
  ssh app1 'find /srv/shop -name "*.pyc" -delete'
  yes no | terraform destroy
  sudo kubeadm reset
  gsutil rm 'gs://shop/*.tmp'
  psql -c 'DELETE FROM users WHERE 1=1 AND id = 4'
  borg delete --force /mnt/backup::monday
  npm unpublish @shop/sdk@1.0.1 --force
  sudo chown -R sam ~
  svn rm -r old
  jest delete-project
  python manage.py startapp delete_account
  curl -X DELETE https://api.example.com/session
  git commit -m 'drop table and delete cluster'
  open data.csv | drop column 1
  curl -X DELETE https://api.example.com/users/42
  curl -X DELETE https://git.example.net/api/v4/projects/42/issues/7
  curl -X DELETE https://search.example.net/indexes/movies/documents/7
  az storage blob delete -c invoices -n a.pdf
  borg prune --keep-daily 7 --keep-weekly 4 /mnt/backup
  rclone sync ./site gdrive:sites/shop
  aws s3 sync ./dist s3://acme-media/assets/ --delete
  ssh db1 'sudo systemctl restart nginx'
  ssh db1 'ip link show eth0'
  ssh db1 'rm /tmp/a.tar'
  sudo shutdown -h now
  restic -r /mnt/vault forget --keep-daily 7 --keep-monthly 12 --prune
  rclone sync --dry-run ./site gdrive:
  curl -X DELETE https://dns.example.net/v2/zones/acme.example/records/81
  git reflog expire --expire=90.days --all
  sudo dkms remove acme/1.0 --all
  sudo tmutil deletelocalsnapshots 2024-01-01-000000
  dropdb myapp_test
  g rm -r --cached .
  yadm rm -r --cached .config
  aws s3 sync dist s3://shop-site --delete
  ssh web 'git fetch && git reset --hard origin/main'`),
)('it is quiet about %s', async (line) => expect(await guardedRisks(line, undefined)).toEqual([]));

test("PowerShell's rm with abbreviated parameters breaks one rule", () => {
  expect(findRisks('rm -r -fo ~', powershell)).toMatchObject([{ rule: 'remove-item-recurse-force', severity: 'high' }]);
});

test.each([
  ['kubectl delete ns a && kubectl delete ns b', 'kubectl delete ns a --dry-run=client'],
  ['dropdb a; git push -f origin main', 'dropdb -i a; git push --force-with-lease origin main'],
  ['zpool destroy a && dropdb b', undefined],
])('the safer form of %s leaves no risky command', (line, safer) => {
  expect(saferFormOf(line, bash).command).toBe(safer);
});

test.each([
  ['kubectl delete ns a', 'the Kubernetes context shop-live'],
  ['helm uninstall a --kube-context=lab', 'the Kubernetes context lab'],
  ['AWS_PROFILE=billing aws s3 rb s3://a --force', 'the AWS profile billing'],
  ['gcloud projects delete a -q', 'the Google Cloud project shop-1'],
  ['ssh jump kubectl delete ns a', undefined],
])('%s acts on %s', async (line, account) => {
  enterHome({
    '.kube/config': 'current-context: shop-live\n',
    '.config/gcloud/configurations/config_default': '[core]\nproject = shop-1\n',
  });
  expect((await guardedRisks(line, undefined))[0].account).toBe(account);
});
