# Sets $peers to a conda environment that has the peers. What it lacks is installed with micromamba.
peers=${LARIAT_PEERS:-${XDG_CACHE_HOME:-$HOME/.cache}/lariat-peers}
peer_packages=(r-glmnet=5.0 r-glasso scikit-learn=1.9 glum=3.2 scikit-image matplotlib-base)
for package in "${peer_packages[@]}"; do
  if ! compgen -G "$peers/conda-meta/${package%%=*}-[0-9]*" >/dev/null; then
    command -v micromamba >/dev/null || { echo "the peers come from conda-forge; install micromamba" >&2; exit 2; }
    [[ -d $peers/conda-meta ]] && action=install || action=create
    micromamba "$action" --yes --quiet --prefix "$peers" --channel conda-forge "${peer_packages[@]}" >&2
  fi
done
